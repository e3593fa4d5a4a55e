// A table of distances as a heat map, with a colour bar.

const HEAT_STOPS = [[68, 1, 84], [59, 82, 139], [33, 145, 140], [94, 201, 98], [253, 231, 37]]; // viridis

class Heat extends Grid {
  // The nearest pairs are the brightest.
  shade(value) {
    const share = (value - this.least) / (this.greatest - this.least || 1);
    const at = (this.areSimilarities ? share : 1 - share) * (HEAT_STOPS.length - 1);
    const stop = Math.max(Math.min(Math.floor(at), HEAT_STOPS.length - 2), 0);
    const mixed = HEAT_STOPS[stop].map((low, k) => low + (at - stop) * (HEAT_STOPS[stop + 1][k] - low));
    return `rgb(${mixed.map(Math.round)})`;
  }

  constructor(panel) {
    super(panel, false);
    const [bar, ramp] = [document.createElement("p"), document.createElement("span")];
    const steps = HEAT_STOPS.map((_, k) => this.least + (k / (HEAT_STOPS.length - 1)) * (this.greatest - this.least));
    ramp.style.background = `linear-gradient(to right, ${steps.map((value) => this.shade(value))})`;
    bar.className = "bar";
    bar.append(`${this.quantity}: ${this.least}`, ramp, `${this.greatest}`);
    this.element.append(bar);
    byId("chosen").className = "deleted"; // the colour of the frames below
  }

  // Over the cells, which would hide a band under them.
  paintChoice(choice) {
    this.choice = choice;
  }

  paintCells() {
    const { pen, wide, tall, width } = this;
    this.heat.forEach((value, cell) => {
      pen.fillStyle = this.shade(value);
      pen.fillRect((cell % width) * wide, Math.floor(cell / width) * tall, wide, tall);
    });
    if (!this.choice || !this.rows.ids) return;
    pen.strokeStyle = colour("deleted");
    pen.lineWidth = 2;
    for (const row of this.choice.rows)
      for (const column of this.choice.columns) pen.strokeRect(column * wide, row * tall, wide, tall);
  }

  describe(event) {
    const [row, column] = this.locate(event);
    const names = [this.rows.names[row], this.columns.names[column]].filter((name) => name !== undefined);
    const value = `${this.merged ? "mean " : ""}${this.quantity}: ${this.heat[row * this.width + column]}`;
    return [...names, ...(names.length === 2 ? [value] : [])].join("\n");
  }
}
