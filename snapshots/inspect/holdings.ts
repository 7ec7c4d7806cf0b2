export { ENVIRONMENT } from '../reading/index.ts';
