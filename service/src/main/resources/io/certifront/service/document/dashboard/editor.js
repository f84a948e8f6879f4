// The form that submits a problem, and shows a mistake at its line.

const editor = {
  form: byId('editor'),
  text: byId('problem'),
  blamedLine: 0,

  load(text, name, example = '') {
    this.text.value = text;
    this.text.scrollTop = 0;
    byId('name').value = name;
    byId('example').value = example;
    this.blame(null);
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
    tell(byId('mistake'), error);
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
    byId('solve').disabled = true;
    try {
      const job = await callForJson('?' + queryOf(this.form), { method: 'POST', body: this.text.value });
      this.blame(null);
      location.hash = job.id;
    } catch (error) {
      this.blame(error);
    } finally {
      byId('solve').disabled = false;
    }
  },

  start(examples) {
    const names = Object.keys(examples);
    const pick = name => this.load(examples[name] ?? '', name, name);
    byId('example').append(...names.map(name => element('option', {}, name)));
    byId('example').onchange = event => pick(event.target.value);
    this.text.onscroll = () => this.align();
    this.text.oninput = () => {
      if (byId('name').value === byId('example').value) byId('name').value = '';
      byId('example').value = '';
      this.blamedLine = 0;
      this.align();
    };
    this.text.onkeydown = event => {
      if (event.key === 'Enter' && (event.ctrlKey || event.metaKey)) this.form.requestSubmit();
    };
    this.form.onsubmit = event => {
      event.preventDefault();
      this.submit();
    };
    pick(names[0]);
  },
};
