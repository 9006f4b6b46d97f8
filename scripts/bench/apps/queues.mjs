// A wallboard of call queues, with a table of routes, a builder class and old-style concatenation.
import process from 'node:process';

const ENTITIES = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' };
const KEYS = [
  { label: 'Update', action: 'SoftKey:Refresh' },
  { label: 'Agents', action: 'SoftKey:Fetch;/agents?queue=1&amp;all=1' },
];

function escapeHtml(text) {
  return String(text).replace(/[&<>"]/g, (character) => ENTITIES[character]);
}

class Page {
  constructor(title) {
    this.html = '<html><head><title>' + escapeHtml(title) + '</title></head><body>';
  }

  add(markup) {
    this.html += markup;
    return this;
  }

  finish() {
    KEYS.forEach(({ label, action }, index) => {
      this.html += `<softkey index="${index + 1}" label="${label}" action="${action}"/>`;
    });
    return this.html + '</body></html>';
  }
}

async function loadQueues() {
  return JSON.parse('[{"id":1,"name":"Nuts & Bolts","waiting":7},{"id":2,"name":"Sales","waiting":0}]');
}

function queueRow(queue) {
  let cells = '<td><a href="/queue?id=' + encodeURIComponent(queue.id) + '&amp;day=0">';
  cells += escapeHtml(queue.name) + '</a></td>';
  if (queue.waiting > 5) cells += '<td align="right"><b>' + Number(queue.waiting) + '</b></td>';
  else cells += '<td align="center">calm</td>';
  return '<tr>' + cells + '</tr>';
}

const routes = {
  async '/'(request, response) {
    const queues = await loadQueues();
    const page = new Page('Queues');
    page.add('<p>Callers waiting<br/>right now</p>');
    const rows = queues.filter((queue) => queue.id > 0).reduce((all, queue) => all + queueRow(queue), '');
    page.add('<table border="0"><tbody>').add(rows).add('</tbody></table>');
    const fields = [];
    fields.push('<input type="text" name="agent"/>');
    fields.push('<input type="submit" value="Join"/>');
    page.add(`<form action="/join" method="post">${fields.join('<br/>')}</form>`);
    page.add('<p><a href="tel://5550163">Supervisor</a></p>');
    response.end(page.finish());
  },
};

await routes['/']({ url: '/' }, process.stdout);
