// A table on a canvas. The letters of its cells are those of grids.py.

const GRID_SIDE = 540; // pixels, so that two tables fit side by side on a laptop
const NAMED_CELL = 7; // the fewest pixels in which a name can be read
const MOST_NAMED = 150; // a table of more rows or columns is shrunk to fit, and named on hover only
const REMARKS = { x: "to go", g: "gap", "+": "to be added" };

const colour = (name) => getComputedStyle(document.body).getPropertyValue(`--${name}`);

function cellSize(count, largest) {
  const fitting = Math.min(Math.floor(GRID_SIDE / Math.max(count, 1)), largest);
  return Math.max(fitting, count <= MOST_NAMED ? NAMED_CELL : 1);
}

class Grid {
  constructor(panel, transpose) {
    Object.assign(this, panel, { transpose });
    this.height = this.rows.names.length;
    this.width = this.columns.names.length;
    this.values = new Float64Array(this.cells.length);
    let cell = 0;
    this.numbers?.forEach((number, place) => (this.values[(cell += this.filled[place])] = number));
    this.brims = new Map(); // for each dip, the value that would fill it
    cell = -1;
    this.raised?.forEach((value) => this.brims.set((cell = this.cells.indexOf("g", cell + 1)), value));
    this.most = this.values.reduce((one, other) => Math.max(one, other), 0);
    this.hasCounts = Boolean(this.numbers) && !this.merged;
    this.wide = cellSize(this.width, this.hasCounts && transpose ? 56 : 26);
    this.tall = cellSize(this.height, this.hasCounts && !transpose ? 44 : 26);
    this.canvas = document.createElement("canvas");
    this.pen = this.canvas.getContext("2d");
    this.left = this.margin(this.rows, this.tall);
    this.top = this.margin(this.columns, this.wide);
    this.element = figure(this.heading, this.canvas);
    onHover(this.canvas, (event) => this.describe(event));
    this.paint();
  }

  margin(axis, size) {
    if (size < NAMED_CELL) return 1;
    this.pen.font = `${Math.min(size, 12)}px sans-serif`;
    const widths = axis.names.map((name) => this.pen.measureText(clipped(name)).width);
    return Math.ceil(Math.max(0, ...widths)) + 6;
  }

  paint(choice) {
    const { canvas, pen } = this;
    const [across, down] = [this.width * this.wide, this.height * this.tall];
    const scale = Math.max(Math.ceil(devicePixelRatio), 2);
    canvas.width = (this.left + across + 1) * scale;
    canvas.height = (this.top + down + 1) * scale;
    canvas.style.width = `${canvas.width / scale}px`;
    pen.scale(scale, scale);
    pen.translate(this.left, this.top);
    pen.strokeStyle = colour("rule");
    pen.strokeRect(-0.5, -0.5, across + 1, down + 1);
    if (choice) this.paintChoice(choice, across, down);
    this.paintCells();
    this.paintNames();
  }

  paintChoice(choice, across, down) {
    const { pen, wide, tall } = this;
    pen.fillStyle = colour("chosen");
    this.rows.ids?.forEach((id, row) => {
      if (choice.rows.includes(id)) pen.fillRect(0, row * tall, across, tall);
    });
    this.columns.ids?.forEach((id, column) => {
      if (choice.columns.includes(id)) pen.fillRect(column * wide, 0, wide, down);
    });
  }

  paintCells() {
    const { pen, wide, tall } = this;
    const seam = Math.min(wide, tall) >= NAMED_CELL ? 1 : 0;
    const hasBars = this.hasCounts && (this.transpose ? wide : tall) >= 2 * NAMED_CELL;
    const each = (letters, style, paintCell) => {
      pen.fillStyle = colour(style);
      for (let cell = 0; cell < this.cells.length; cell++) {
        if (!letters.includes(this.cells[cell])) continue;
        paintCell((cell % this.width) * wide, Math.floor(cell / this.width) * tall, cell);
      }
    };
    const whole = (x, y) => pen.fillRect(x, y, wide - seam, tall - seam);
    const bar = (x, y, value) => {
      const size = Math.max((value / this.most) * ((this.transpose ? wide : tall) - seam), 1);
      if (this.transpose) pen.fillRect(x + (wide - seam - size) / 2, y, size, tall - seam);
      else pen.fillRect(x, y + (tall - seam - size) / 2, wide - seam, size);
    };
    const byNumber = (x, y, cell) => {
      if (!this.values[cell]) return;
      if (hasBars) return bar(x, y, this.values[cell]);
      pen.globalAlpha = 0.25 + (0.75 * this.values[cell]) / this.most;
      whole(x, y);
      pen.globalAlpha = 1;
    };
    each("g", "gap", hasBars ? (x, y, cell) => bar(x, y, this.brims.get(cell)) : whole);
    each("+", "added", whole);
    each("?", "unknown", whole);
    each(this.numbers ? "#g+" : "#", "filled", this.numbers ? byNumber : whole);
    each("x!", "deleted", this.numbers ? byNumber : whole);
  }

  paintNames() {
    const { pen, wide, tall } = this;
    pen.fillStyle = colour("ink");
    pen.textBaseline = "middle";
    if (tall >= NAMED_CELL) {
      pen.font = `${Math.min(tall, 12)}px sans-serif`;
      pen.textAlign = "right";
      this.rows.names.forEach((name, row) => pen.fillText(clipped(name), -4, (row + 0.5) * tall));
    }
    if (wide >= NAMED_CELL) {
      pen.font = `${Math.min(wide, 12)}px sans-serif`;
      pen.textAlign = "left";
      pen.rotate(-Math.PI / 2);
      this.columns.names.forEach((name, at) => pen.fillText(clipped(name), 4, (at + 0.5) * wide));
    }
  }

  // The row and column under the pointer; negative over the names.
  locate(event) {
    const box = this.canvas.getBoundingClientRect();
    return [
      Math.floor((event.clientY - box.top - this.top) / this.tall),
      Math.floor((event.clientX - box.left - this.left) / this.wide),
    ];
  }

  describe(event) {
    const [row, column] = this.locate(event);
    const [rowName, columnName] = [this.rows.names[row], this.columns.names[column]];
    const lines = [];
    if (rowName !== undefined) lines.push(`row: ${rowName}`);
    if (columnName !== undefined) lines.push(`column: ${columnName}`);
    if (lines.length === 2) {
      const cell = row * this.width + column;
      const letter = this.cells[cell];
      const known = this.numbers ? this.values[cell] : Number("#!x".includes(letter));
      const value = letter === "?" ? "unknown" : known;
      const isDip = this.hasCounts && letter === "g";
      const remark = isDip ? `a dip below ${this.brims.get(cell)}` : REMARKS[letter];
      lines.push(`${this.merged ? "sum" : "value"}: ${value}${remark ? ` (${remark})` : ""}`);
    }
    return lines.join("\n");
  }
}
