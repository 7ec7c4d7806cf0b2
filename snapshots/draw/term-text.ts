export * from '../reading/term-text.ts';
