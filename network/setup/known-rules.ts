/** A chunk of its own, so that a command with no project file and no page does not load the rules. */
import { RULES } from '../../core/checks';

export { RULES };
