import { createClient } from "tfsmith/http";
import { expect, test } from "vitest";
import { failure, mockApi } from "./mock-api.js";

const ALL = [1, 2, 3, 4, 5];

async function listed(answer, options) {
  const { baseUrl } = await mockApi(({ url }) => answer(new URL(url, "http://api").searchParams));
  const items = [];
  for await (const item of createClient({ baseUrl }).list("/things", options)) items.push(item);
  return items;
}

function paged(query: URLSearchParams) {
  const from = query.has("page") ? (Number(query.get("page")) - 1) * 2 : Number(query.get("from"));
  const cursor = from + 2 < ALL.length ? from + 2 : null;
  const url = cursor && `?from=${cursor}`;
  const headers = url && { link: `<?a,b>; title="x, y"; rel=prev, <${url}>; rel="last next"`, "next-page": url };
  return [200, { data: ALL.slice(from, from + 2), cursor, url }, headers];
}

test.each([
  undefined,
  { header: "Next-Page" },
  { url: (page) => page.url },
  { cursor: "from", from: (page) => page.cursor },
  { offset: "from" },
  { page: "page" },
])("every item comes once, by %j", async (next) => {
  expect(await listed(paged, { items: (page) => page.data, next })).toEqual(ALL);
});

test("`more` ends a list, and so does an empty page that points to itself", async () => {
  expect(await listed(() => [200, [1]], { next: { page: "page" }, more: () => false })).toEqual([1]);
  expect(await listed((query) => [200, query.size ? [] : [1], { link: "<?a>; rel=next" }], {})).toEqual([1]);
});

test.each([
  ["a link that comes again", (query) => [200, [query.size], { link: "<?a>; rel=next" }], {}, "in a loop"],
  ["a page number that is ignored", () => [200, [1]], { next: { page: "p" } }, "in a loop"],
  ["a page that is missing", (query) => [query.size ? 404 : 200, [1], { link: "<?a>; rel=next" }], {}, "404"],
  ["items that are elsewhere", () => [200, { data: [] }], {}, "no list"],
  [
    "a page that is an error",
    (query) => [200, query.size ? { error: "busy" } : { data: [1] }],
    { items: (page) => page.data, next: { page: "p" } },
    "busy",
  ],
  ["a page too many", (query) => [200, [query.get("p")]], { next: { page: "p" }, maxPages: 3 }, "more than 3 pages"],
])("%s is an error, and not a short list", async (_, answer, options, told) => {
  expect(await failure(listed(answer, options))).toContain(told);
});
