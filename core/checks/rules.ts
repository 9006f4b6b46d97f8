import type { Rule, Topic } from './topic';
import { XML } from './topics/xml';

/** In the order of the reference page. */
export const TOPICS: readonly Topic[] = [XML];

/** Every rule by its id. Ids appear in users' settings and comments, so they never change. */
export const RULES: ReadonlyMap<string, Rule> = new Map(TOPICS.flatMap(({ rules }) => Object.entries(rules)));
