export { closeShell, collectOutput } from './collect';
export { TO_COPROCESS } from './descriptors';
export { errnoText } from './errno';
export { fileStatus, readWholeFile, writeWholeFile } from './files';
export { compileProcessSubstitution } from './process-substitution';
export { compileRedirections, nullCommand } from './redirections';
export { compileCommandSubstitution } from './substitution';
export { Descriptors } from './descriptors';
