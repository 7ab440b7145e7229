// An app has hundreds of static assets, and a reader needs one row for them.
import { comparable, countOf } from "./format.js";

// Assets that differ in who can get them, or in a policy, keep separate rows, as in StaticAssetRows.cs.
// So does an asset whose path holds one of the filter's words, because the reader is looking for it.
export function foldStaticAssets(endpoints, words) {
  const isSought = (endpoint) => words.some((word) => comparable(endpoint.route).includes(word));
  const isFolded = (endpoint) => endpoint.kind === "static-asset" && !isSought(endpoint);
  const groups = Map.groupBy(endpoints.filter(isFolded), ({ access, requires, cors, rateLimit, cache, timeout }) =>
    JSON.stringify([access, requires, cors, rateLimit, cache, timeout]));

  return [...endpoints.filter((endpoint) => !isFolded(endpoint)), ...[...groups.values()].map(fold)];
}

function fold(assets) {
  const routes = new Set(assets.map((asset) => asset.route));
  if (routes.size === 1) {
    return assets[0];
  }

  return {
    ...assets[0],
    route: "/{static assets}",
    handler: `MapStaticAssets, ${countOf(routes.size, "address", "addresses")}`,
    folded: assets,
  };
}
