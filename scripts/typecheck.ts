import { checkTypes } from './lib/checks';
import { main } from './lib/programs';

main(() => {
  checkTypes({ cache: true });
});
