// Fill the page from the content that page.py stored in it.

const content = JSON.parse(byId("content").textContent);
const tables = content.tables.map((panel) => (panel.heat ? new Heat(panel) : new Grid(panel, content.transpose)));
byId("tables").append(...tables.map((table) => table.element).reverse()); // the ordered one first
if (content.model) byId("model").append(spansFigure(content.model));
if (content.ranges) byId(content.isEstimate ? "order" : "ranges").append(spansFigure(content.ranges));

function choose(place) {
  const choice = content.choices[place];
  const { panel } = choice;
  byId("choices").selectedIndex = place;
  byId("reason").textContent = choice.text ?? byId("proof").textContent;
  byId("picture").replaceChildren();
  if (panel) {
    byId("picture").append(panel.kind === "graph" ? graphFigure(panel) : new Grid(panel).element);
  }
  for (const table of tables) table.paint(choice);
}

// A click on a deleted row or column chooses it.
function pick(table, event) {
  const [row, column] = table.locate(event);
  const ids = { row: table.rows.ids?.[row], column: table.columns.ids?.[column] };
  const place = content.choices.findIndex(({ axis, id }) => axis && ids[axis] === id);
  if (place >= 0) choose(place);
}

if (content.choices.length) {
  const list = byId("choices");
  byId("obstructions").hidden = false;
  // A repair's answer is its order. The answer to a no is its obstruction, with the text beside it.
  if (tables.length > 1) byId("answer").after(byId("obstructions"));
  if (!content.invitation) byId("text").hidden = true;
  byId("chosen").hidden = !tables.some((table) => table.rows.ids || table.columns.ids);
  byId("invitation").textContent = content.invitation;
  list.hidden = !content.invitation;
  list.append(...content.choices.map((choice) => new Option(choice.name)));
  list.size = Math.max(Math.min(list.length, list.size), 2);
  list.addEventListener("change", () => choose(list.selectedIndex));
  for (const table of tables) table.canvas.addEventListener("click", (event) => pick(table, event));
  choose(0);
}

if (content.certificate) {
  const certificate = new Blob([content.certificate, "\n"], { type: "application/json" });
  byId("save").href = URL.createObjectURL(certificate);
  byId("save").hidden = false;
}
