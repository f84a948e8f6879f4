// The form that submits a problem, and shows a mistake at its line.

const editor = {
  form: byId('editor'),
  text: byId('problem'),
  blamedLine: 0,
  /** Whether the text has changes that are in no job, file or example. */
  isEdited: false,
  isStored: true,
  example: '',

  /** Asks before it would discard changes. */
  mayDiscard() {
    return !this.isEdited || !this.text.value.trim() || confirm('The editor has changes that were not solved. Discard them?');
  },

  load({ problem, fields, example = '', isEdited = false }) {
    Object.assign(this, { example, isEdited });
    this.text.value = problem;
    this.text.scrollTop = 0;
    for (const [name, value] of Object.entries(fields)) this.form.elements.namedItem(name).value = value;
    this.blame(null);
    this.store();
  },

  store() {
    const { example, isEdited } = this;
    byId('example').value = example;
    this.isStored = draft.write({ problem: this.text.value, fields: Object.fromEntries(new FormData(this.form)), example, isEdited });
  },

  /** Keeps the line numbers, and the mark on a wrong line, beside the text. */
  align() {
    const count = this.text.value.split('\n').length;
    if (count !== this.count) byId('lines').textContent = Array.from({ length: count }, (_, i) => i + 1).join('\n');
    this.count = count;
    byId('lines').scrollTop = this.text.scrollTop;
    byId('blamed').hidden = !this.blamedLine;
    byId('blamed').style.top = this.topOf(this.blamedLine) - this.text.scrollTop + 'px';
  },

  topOf(line) {
    const { paddingTop, lineHeight } = getComputedStyle(this.text);
    return parseFloat(paddingTop) + (line - 1) * parseFloat(lineHeight);
  },

  blame(error) {
    tell(byId('mistake'), error, this.form);
    this.blamedLine = error?.line ?? 0;
    if (this.blamedLine) {
      const lines = this.text.value.split('\n');
      const before = [...lines.slice(0, error.line - 1), [...lines[error.line - 1] ?? ''].slice(0, error.column - 1).join('')];
      const at = before.join('\n').length;
      this.text.focus();
      this.text.setSelectionRange(at, at);
      this.text.scrollTop = this.topOf(error.line) - this.text.clientHeight / 2;
    }
    this.align();
  },

  async submit() {
    const problem = this.text.value;
    if (!problem.trim()) throw new Error('The problem is empty. Type one, open a file, or choose an example.');
    const job = await callForJson('?' + queryOf(this.form), { method: 'POST', body: problem });
    this.isEdited = this.text.value !== problem;
    this.store();
    location.hash = job.id;
  },

  async open(file) {
    const problem = await readModelFile(file);
    if (this.mayDiscard()) this.load({ problem, fields: fieldsOf({ name: file.name.replace(/\.\w+$/, '') }) });
  },

  start(examples) {
    const names = Object.keys(examples);
    const loadExample = name => this.load({ problem: examples[name] ?? '', fields: fieldsOf({ name }), example: name });
    const blame = error => this.blame(error);
    byId('example').append(...names.map(name => element('option', {}, name)));
    byId('example').onchange = ({ target }) => {
      if (this.mayDiscard()) loadExample(target.value);
      else target.value = this.example;
    };
    byId('open').onclick = () => byId('file').click();
    byId('file').onchange = action(byId('open'), () => this.open(byId('file').files[0]).finally(() => { byId('file').value = ''; }), blame);
    this.text.onscroll = () => this.align();
    this.text.oninput = () => {
      if (byId('name').value === this.example) byId('name').value = '';
      Object.assign(this, { example: '', isEdited: true, blamedLine: 0 });
      this.align();
    };
    this.form.oninput = ({ target }) => {
      if (target.id !== 'example') this.store();
    };
    this.text.onkeydown = event => {
      if (event.key === 'Enter' && (event.ctrlKey || event.metaKey)) this.form.requestSubmit();
    };
    this.form.onsubmit = action(byId('solve'), () => this.submit(), blame);
    addEventListener('beforeunload', event => this.isEdited && !this.isStored && event.preventDefault());
    const kept = draft.read();
    if (kept) this.load(kept);
    else loadExample(names[0]);
  },
};
