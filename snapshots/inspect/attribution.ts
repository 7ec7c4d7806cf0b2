export { type Shares, sharesOf as attribute } from '../reading/index.ts';
