export * from '../reading/parts.ts';
