// An app has hundreds of static assets, and a reader needs one row for them.
import { countOf } from "./format.js";

// Assets that differ in who can get them, or in a policy, keep separate rows, as in StaticAssetRows.cs.
export function foldStaticAssets(endpoints) {
  const isAsset = (endpoint) => endpoint.kind === "static-asset";
  const groups = Map.groupBy(endpoints.filter(isAsset), ({ access, requires, cors, rateLimit, cache, timeout }) =>
    JSON.stringify([access, requires, cors, rateLimit, cache, timeout]));

  return [...endpoints.filter((endpoint) => !isAsset(endpoint)), ...[...groups.values()].map(fold)];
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
