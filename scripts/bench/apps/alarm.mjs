// Builds a push by concatenation.
import process from 'node:process';

function escapeHtml(text) {
  return String(text).replace(/&/g, '&amp;').replace(/</g, '&lt;');
}

function alarmFor(event) {
  let message = '<PolycomIPPhone><Data priority="critical">';
  message += '<p><b>' + escapeHtml(event.place) + '</b></p>';
  for (const step of event.steps) message += escapeHtml(step) + '<br/>';
  if (event.isUrgent) {
    message += "<a href='tel://5550142'>Call the porter</a>";
  }
  message += '<softkey index="1" label="Seen" action="SoftKey:Exit"/>';
  return message + '</Data></PolycomIPPhone>';
}

process.stdout.write(alarmFor(JSON.parse('{"place":"R&D","steps":["Stop & look"],"isUrgent":true}')));
