// Carries the part of the address after "#" over to the other language. The server never sees that part.
// A heading's id is made of its words, so a translation has other ids, and a heading goes by its number.
const headings = [...document.querySelectorAll(".prose :is(h2, h3, h4, h5, h6)[id]")];
const numbered = headings.map((_, index) => `#heading-${index + 1}-of-${headings.length}`);

const arrivedAt = headings[numbered.indexOf(location.hash)];
if (arrivedAt) {
  location.replace(`#${arrivedAt.id}`);
}

pointLanguageLinks();
addEventListener("hashchange", pointLanguageLinks);

function pointLanguageLinks() {
  const index = headings.findIndex((heading) => `#${encodeURIComponent(heading.id)}` === location.hash);
  for (const link of document.querySelectorAll("a.language")) {
    link.hash = numbered[index] ?? location.hash;
  }
}
