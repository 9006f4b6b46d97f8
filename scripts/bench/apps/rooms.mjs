// Room bookings, with template literals and small components.
import process from 'node:process';

const rooms = JSON.parse('[{"id":1,"name":"Nuts & Bolts","free":true},{"id":2,"name":"Attic","free":false}]');
const escapeXml = (text) => text.replaceAll('&', '&amp;').replaceAll('<', '&lt;');

const row = (room) => `
  <tr>
    <td><b>${escapeXml(room.name)}</b></td>
    <td align="right">${room.free ? `<a href="/book?room=${Number(room.id)}&amp;hours=1">Book</a>` : 'Taken'}</td>
  </tr>`;

function page(title, body) {
  return `<html><head><title>${escapeXml(title)}</title></head><body>${body}
    <softkey index="1" label="Update" action="SoftKey:Refresh"/>
    <softkey index="2" label="Mine" action="SoftKey:Fetch;/mine?all=1&amp;day=0"/>
  </body></html>`;
}

const body = [
  '<p>Rooms today<br/>until six</p>',
  `<table width="100%"><tbody>${rooms.map(row).join('')}</tbody></table>`,
  '<form action="/find" method="get"><input type="text" name="seats"/><input type="submit"/></form>',
  '<p><a href="tel://5550142">Reception</a></p>',
];
process.stdout.write(page('Rooms', body.join('\n')));
