export * from '../reading/place.ts';
