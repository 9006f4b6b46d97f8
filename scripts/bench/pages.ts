const GIVEN_NAMES = [
  'Ada',
  'Bjorn',
  'Chen',
  'Dolores',
  'Emeka',
  'Farah',
  'Gus',
  'Hana',
  'Ivan',
  'Jos&#233;',
  'Kim',
];
const SURNAMES = [
  'Abbott',
  'Brandt',
  'Costa',
  'Diallo',
  'Eriksen',
  'Fujita',
  'Müller',
  'Novak',
  "O'Hara",
  'Patel',
  'Quinn',
  'Rossi',
  'Silva',
];
const TEAMS = [
  'Sales',
  'Support',
  'Research &amp; Development',
  'Accounts',
  'Warehouse',
  'Reception',
  'Legal',
];
const ROWS_PER_TEAM = 12;

const pick = (words: readonly string[], index: number): string => words[index % words.length] ?? '';

export const repeated = (count: number, part: (index: number) => string): string =>
  Array.from({ length: count }, (_, index) => part(index)).join('');

/** One flat string, as a file or an editor gives it. Joined strings are flattened by whoever reads them first. */
export const flat = (text: string): string => Buffer.from(text).toString();

export function pageOf(body: string, title = 'Directory'): string {
  return flat(`<!DOCTYPE html>
<html lang="en">
  <head>
    <title>${title}</title>
  </head>
  <body>
${body}
  </body>
</html>
`);
}

export function personRow(id: number): string {
  return `        <tr>
          <td><a href="person.php?id=${id}&amp;view=card">${pick(GIVEN_NAMES, id)} ${pick(SURNAMES, id)}</a></td>
          <td align="right"><a href="tel://${2000 + id}">${2000 + id}</a></td>
          <td>${id % 5 === 0 ? '<b>Away</b>' : `Room ${100 + (id % 300)}`}</td>
        </tr>
`;
}

/** The phone ignores `class`, so each section has a finding, as pages in the wild do. */
function teamSection(team: number, rows = ROWS_PER_TEAM): string {
  return `    <!-- Team ${team} -->
    <h3>${pick(TEAMS, team)} ${team + 1}</h3>
    <p class="note">
      <img src="logo.bmp" width="32" height="16" alt="Logo"/> Open from 8:00 to 17:30 on working days.<br/>
      Outside these hours, calls go to the night desk. <a href="team.php?id=${team}">More</a>
    </p>
    <table border="1" cellpadding="1" width="100%">
      <tbody>
        <tr><th>Name</th><th>Number</th><th>Where</th></tr>
${repeated(rows, (row) => personRow(team * ROWS_PER_TEAM + row))}      </tbody>
    </table>
`;
}

const SEARCH_FORM = `    <form action="search.php" method="post">
      <p>Name: <input type="text" name="q"/> <input type="submit" value="Find"/></p>
    </form>
`;

/** The files that the pages name. */
export const LINKED_FILES = ['logo.bmp', 'person.php', 'team.php', 'search.php'];

/** A company's phone directory of about that many bytes: tables, links, text, images and a form. */
export function directoryPage(bytes: number, title: string): string {
  let body = SEARCH_FORM;
  for (let team = 0; body.length < bytes - teamSection(team).length / 2; team++) body += teamSection(team);
  return pageOf(body, title);
}

/** Exactly 256 tags, the most that a phone reads by default, with a table and an image. */
export function fullPage(heading: string): string {
  const page = (rows: number, breaks: number): string =>
    pageOf(`<p>${heading}</p>${teamSection(0, rows)}${'<br/>'.repeat(breaks)}`);
  const rows = 38;
  return page(rows, 256 - countTags(page(rows, 0)));
}

export const countTags = (text: string): number => text.match(/<[a-z]/g)?.length ?? 0;
