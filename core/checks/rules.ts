import type { Rule, Topic } from './topic';
import { ATTRIBUTES } from './topics/attributes';
import { ELEMENT_SUPPORT } from './topics/elements';
import { SOFT_KEYS } from './topics/soft-keys';
import { URIS } from './topics/uris';
import { XML } from './topics/xml';

/** In the order of the reference page. */
export const TOPICS: readonly Topic[] = [XML, ELEMENT_SUPPORT, ATTRIBUTES, SOFT_KEYS, URIS];

/** Every rule by its id. Ids appear in users' settings and comments, so they never change. */
export const RULES: ReadonlyMap<string, Rule> = new Map(TOPICS.flatMap(({ rules }) => Object.entries(rules)));
