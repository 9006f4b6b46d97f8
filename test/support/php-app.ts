import { once } from 'node:events';
import { createServer } from 'node:net';

/** A staff directory with no project file. It prints the department and the search text unescaped. */
export const STAFF_APP = {
  'staff.csv': 'Ann,Sales\nBo,Research\n',
  'lib.php': `<?php
function staff() { return array_map('str_getcsv', file(__DIR__ . '/staff.csv', FILE_IGNORE_NEW_LINES)); }
function finish() { echo '<softkey index="1" label="Exit" action="SoftKey:Exit"/></body></html>'; }
`,
  'index.php': `<?php require 'lib.php'; ?>
<html><body>
<?php foreach (staff() as $id => $row) { ?>
<a href="person.php?id=<?= $id ?>"><?= htmlspecialchars($row[0]) ?></a><br/>
<?php } ?>
<form action="search.php"><input name="q"/><input type="submit" value="Find"/></form>
<softkey index="1" label="Exit" action="SoftKey:Exit"/></body></html>
`,
  'person.php': `<?php
require 'lib.php';
[$name, $department] = staff()[(int) $_GET['id']];
echo "<html><body>";
echo "<p>" . htmlspecialchars($name) . "</p>";
echo "<p>Works in {$department}</p>";
finish();
`,
  'search.php': `<?php require 'lib.php'; ?><html><body>
<p>Nobody is called <?= $_GET['q'] ?? '' ?>.</p>
<?php finish();
`,
};

export async function freePort() {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address();
  await once(server.close(), 'close');
  return port;
}
