export * from '../reading/names.ts';
