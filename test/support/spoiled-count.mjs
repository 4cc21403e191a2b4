/** The seeds of a property test on spoiled data: a quick share, or as many as TSLAB_OPTIMA_SPOILED says. */
export const spoiledSeeds = (quickShare) => [
  ...Array(Number(process.env.TSLAB_OPTIMA_SPOILED ?? quickShare)).keys(),
];
