import { main } from './lib/programs';
import { packageExtension, VSIX } from './lib/vsix';

main(() => packageExtension(VSIX));
