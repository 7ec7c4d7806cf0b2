// `npm run test:full` runs the same tests as `npm test`, with more random cases and larger inputs.
export const IS_FULL_RUN = import.meta.env.MODE === 'full';

export const sized = ({ quick, full }) => (IS_FULL_RUN ? full : quick);

/** `count` in a full run, and a fifth of it in a quick one. */
export const scaled = (count) => sized({ quick: Math.ceil(count / 5), full: count });
