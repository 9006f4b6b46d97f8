import type { Rule, Topic } from './topic';
import { ATTRIBUTES } from './topics/attributes';
import { CHARACTERS } from './topics/characters';
import { COMMENTS } from './topics/comments';
import { CONFIGURATION } from './topics/config';
import { DEPARTURES } from './topics/departures';
import { ELEMENT_SUPPORT } from './topics/elements';
import { PROGRAMS } from './topics/escaping';
import { FORMS } from './topics/forms';
import { IDLE_PAGES } from './topics/idle';
import { LIMITS } from './topics/limits';
import { LINKS } from './topics/links';
import { LINKED_FILES } from './topics/linked-files';
import { LOSSES } from './topics/losses';
import { PUSH } from './topics/push';
import { RUNNING_APP } from './topics/running-app';
import { SCENARIOS } from './topics/scenario';
import { SOFT_KEYS } from './topics/soft-keys';
import { TABLES } from './topics/tables';
import { URI_LISTS } from './topics/uri-list';
import { URIS } from './topics/uris';
import { VVX_PAGES } from './topics/vvx';
import { WEB_FEATURES } from './topics/web-features';
import { XML } from './topics/xml';

/** In the order of the reference page. */
export const TOPICS: readonly Topic[] = [
  XML,
  ELEMENT_SUPPORT,
  ATTRIBUTES,
  WEB_FEATURES,
  TABLES,
  FORMS,
  LINKS,
  SOFT_KEYS,
  URIS,
  LIMITS,
  CHARACTERS,
  LOSSES,
  DEPARTURES,
  IDLE_PAGES,
  LINKED_FILES,
  PROGRAMS,
  RUNNING_APP,
  PUSH,
  URI_LISTS,
  VVX_PAGES,
  CONFIGURATION,
  SCENARIOS,
  COMMENTS,
];

/** Every rule by its id. Ids appear in users' settings and comments, so they never change. */
export const RULES: ReadonlyMap<string, Rule> = new Map(TOPICS.flatMap(({ rules }) => Object.entries(rules)));
