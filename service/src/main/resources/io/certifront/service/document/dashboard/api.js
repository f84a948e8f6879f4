// Calls to the daemon. All go through fetch, since a link or an EventSource cannot carry the token.

const byId = id => document.getElementById(id);
const pause = milliseconds => new Promise(resolve => setTimeout(resolve, milliseconds));
const hasEnded = job => job.state !== 'queued' && job.state !== 'running';

/** Throws an error with the daemon's message, and with its status, line and column. */
async function call(path, options = {}) {
  const token = sessionStorage.getItem('token');
  const headers = token ? { Authorization: 'Bearer ' + token } : {};
  const response = await fetch('api/jobs' + path, { headers, ...options }).catch(failure => {
    if (failure.name === 'AbortError') throw failure;
    byId('offline').hidden = false;
    throw new Error('The daemon does not answer.');
  });
  byId('offline').hidden = true;
  if (response.ok) return response;
  if (response.status === 401) {
    sessionStorage.removeItem('token');
    location.reload();
  }
  const fields = await response.json().catch(() => ({ message: 'The answer was HTTP ' + response.status + '.' }));
  throw Object.assign(new Error(), fields, { status: response.status });
}

const callForJson = async (path, options) => (await call(path, options)).json();

/** Passes on each status of a job, until the daemon ends the stream. */
async function readEvents(id, signal, receive) {
  const reader = (await call(`/${id}/events`, { signal })).body.pipeThrough(new TextDecoderStream()).getReader();
  let unread = '';
  for (let part = await reader.read(); !part.done; part = await reader.read()) {
    const lines = (unread + part.value).split('\n');
    unread = lines.pop();
    lines.filter(line => line.startsWith('data: ')).forEach(line => receive(JSON.parse(line.slice(6))));
  }
}
