// The editor's content, kept in the browser. Each tab has its own, and a new tab starts from the latest.

const draft = {
  /** Null if there is none. */
  read() {
    return JSON.parse(sessionStorage.getItem('draft') ?? localStorage.getItem('draft'));
  },

  /** Returns false if the browser has no room for it. */
  write(content) {
    try {
      for (const storage of [sessionStorage, localStorage]) storage.setItem('draft', JSON.stringify(content));
      return true;
    } catch {
      this.forget();
      return false;
    }
  },

  forget() {
    for (const storage of [sessionStorage, localStorage]) storage.removeItem('draft');
  },
};

/** The text of a file, in any encoding that the command line reads. */
async function readModelFile(file) {
  if (file.size > 16 * 2 ** 20) throw new Error(`${file.name} is over the limit of 16 MB.`);
  const bytes = new Uint8Array(await file.arrayBuffer());
  if (/\.nl$/i.test(file.name) && String.fromCharCode(bytes[0]) === 'b') {
    throw new Error(`${file.name} is a binary .nl file. Write it as text, or solve it on the command line.`);
  }
  const encoding = bytes[0] === 0xff || bytes[1] === 0 ? 'utf-16le' : bytes[0] === 0xfe || bytes[0] === 0 ? 'utf-16be' : 'utf-8';
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    return new TextDecoder('windows-1252').decode(bytes);
  }
}
