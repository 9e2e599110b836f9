import { type Type, sizeOf } from '../../lang/types';
import { NULL, type Pointer, isNull, plus } from '../../memory/pointer';
import { type Fields, fieldsBehind, targetOf } from '../declarations';
import type { Procedure, Work } from '../work';

interface CellView {
  readonly cell: Pointer;
  readonly column: number;
  readonly value: number;
}

const MOST_COLUMNS = 2 ** 31 - 1;

export class Matrix {
  readonly rows: number;
  readonly columns: number;
  private readonly fields: Fields<'rows' | 'columns' | 'cells'>;
  private readonly cell: Fields<'column' | 'value' | 'next'>;

  constructor(
    private readonly work: Work,
    readonly pointer: Pointer,
    type: Type | undefined = work.call.typeOf(0),
  ) {
    this.fields = fieldsBehind(type);
    this.cell = fieldsBehind(this.fields.cells.type);
    this.rows = work.getInt(pointer, this.fields.rows);
    this.columns = work.getInt(pointer, this.fields.columns);
  }

  /** A matrix of zeros, of the call's result type. */
  static create(work: Work, rows: number, columns: number): Matrix {
    const type = work.call.resultType;
    const fields = fieldsBehind<'rows' | 'columns' | 'cells'>(type);
    if (rows < 0 || columns < 0 || columns > MOST_COLUMNS) work.reject(`a matrix cannot be ${rows} by ${columns}`);
    const pointer = work.allocate(
      sizeOf(targetOf(type)),
      targetOf(type),
      () => `allocate a ${rows} by ${columns} matrix`,
    );
    work.call.hold('matrix', type, pointer);
    work.setInt(pointer, fields.rows, rows);
    work.setInt(pointer, fields.columns, columns);
    if (rows > 0) {
      const cells = work.allocate(8 * rows, targetOf(fields.cells.type), () => 'allocate an empty list for each row');
      work.set(pointer, fields.cells, cells);
    }
    return new Matrix(work, pointer, type);
  }

  /** Columns must rise along a row, which also rules out a cycle. */
  *row(row: number): Generator<CellView> {
    const { work } = this;
    let previous = -1;
    for (let cell = work.memory.readPointer(this.rowStart(row)); !isNull(cell); cell = work.get(cell, this.cell.next)) {
      const column = work.getInt(cell, this.cell.column);
      if (column >= this.columns || column < 0)
        work.reject(`row ${row} has a cell in column ${column}, outside the matrix`);
      if (column <= previous)
        work.reject(`row ${row} is out of order or has a cycle: column ${column} follows ${previous}`);
      yield { cell, column, value: work.getInt(cell, this.cell.value) };
      previous = column;
    }
  }

  /** The cell at a position if there is one, and the pointer that leads, or would lead, to it. */
  private seek(row: number, column: number): { found?: CellView; link: Pointer } {
    const { work } = this;
    this.checkIndex('row', row, this.rows);
    this.checkIndex('column', column, this.columns);
    let link = this.rowStart(row);
    work.step(() => `look along row ${row} for column ${column}`, link);
    for (const view of this.row(row)) {
      const verdict =
        view.column < column ? 'go on' : view.column === column ? 'found it' : 'too far, so there is no cell';
      work.step(() => `this cell is in column ${view.column}: ${verdict}`, view.cell);
      this.hold('cur', view.cell);
      if (view.column >= column) return { found: view.column === column ? view : undefined, link };
      link = plus(view.cell, this.cell.next.offset);
    }
    return { link };
  }

  get(row: number, column: number): number {
    return this.seek(row, column).found?.value ?? 0;
  }

  set(row: number, column: number, value: number): void {
    const { work } = this;
    const { found, link } = this.seek(row, column);
    if (!found) {
      if (value !== 0) this.insert(link, row, column, value);
    } else if (value !== 0) {
      work.step(() => `change its value from ${found.value} to ${value}`, found.cell);
      work.setInt(found.cell, this.cell.value, value);
    } else {
      work.point(link, work.get(found.cell, this.cell.next), () => 'a zero is not stored: link the row past the cell');
      work.free(found.cell, () => 'free the cell');
    }
  }

  /** Fills a row that is still empty, from values by column. */
  fillRow(row: number, values: Map<number, number>): void {
    let link = this.rowStart(row);
    for (const [column, value] of [...values].sort(([a], [b]) => a - b)) {
      if (value !== 0) link = plus(this.insert(link, row, column, value), this.cell.next.offset);
    }
  }

  free(): void {
    const { work } = this;
    for (let row = 0; row < this.rows; row++) {
      for (const { cell, column } of [...this.row(row)]) {
        this.hold('cur', cell);
        work.free(cell, () => `free the cell at row ${row}, column ${column}`);
      }
    }
    this.hold('cur', NULL);
    work.free(work.get(this.pointer, this.fields.cells), () => 'free the array of rows');
    work.free(this.pointer, () => 'free the matrix itself');
  }

  private insert(link: Pointer, row: number, column: number, value: number): Pointer {
    const { work } = this;
    const struct = targetOf(this.cell.next.type);
    const after = work.memory.readPointer(link);
    const cell = work.allocate(
      sizeOf(struct),
      struct,
      () => `allocate a cell for ${value} at row ${row}, column ${column}`,
    );
    this.hold('cell', cell);
    work.setInt(cell, this.cell.column, column);
    work.setInt(cell, this.cell.value, value);
    if (!isNull(after)) work.point(plus(cell, this.cell.next.offset), after, () => 'point it at the rest of the row');
    work.point(link, cell, () => `link it into row ${row}`);
    return cell;
  }

  private rowStart(row: number): Pointer {
    return plus(this.work.get(this.pointer, this.fields.cells), 8 * row);
  }

  private checkIndex(what: 'row' | 'column', index: number, count: number): void {
    if (index >= 0 && index < count) return;
    const problem = `${what} ${index} is outside ${this.work.call.textOf(0)}, which is ${this.rows} by ${this.columns}`;
    this.work.reject(problem, 'rows and columns count from 0');
  }

  private hold(variable: string, cell: Pointer): void {
    this.work.call.hold(variable, this.cell.next.type, cell);
  }
}

function multiply(work: Work): void {
  const { call } = work;
  const [a, b] = [new Matrix(work, work.required(0)), new Matrix(work, work.required(1))];
  if (a.columns !== b.rows) {
    const sizes = `${call.textOf(0)} is ${a.rows} by ${a.columns} and ${call.textOf(1)} is ${b.rows} by ${b.columns}`;
    work.reject(`the matrices do not fit: ${sizes}`, 'the first needs as many columns as the second has rows');
  }
  const product = Matrix.create(work, a.rows, b.columns);
  for (let row = 0; row < a.rows; row++) {
    const sums = new Map<number, number>();
    for (const left of a.row(row)) {
      work.step(
        () => `${left.value} at (${row}, ${left.column}) scales row ${left.column} of ${call.textOf(1)}`,
        left.cell,
      );
      for (const { cell, column, value } of b.row(left.column)) {
        const sum = ((sums.get(column) ?? 0) + Math.imul(left.value, value)) | 0;
        work.step(() => `add ${left.value} × ${value}: the sum for (${row}, ${column}) is now ${sum}`, cell);
        sums.set(column, sum);
      }
    }
    product.fillRow(row, sums);
  }
  call.returnPointer(product.pointer);
}

export const matrixOperations: Record<string, Procedure> = {
  matrix: (work) => work.call.returnPointer(Matrix.create(work, work.long(0), work.long(1)).pointer),
  matrix_set: (work) => new Matrix(work, work.required(0)).set(work.long(1), work.long(2), work.call.int(3)),
  matrix_get: (work) => work.call.returnInt(new Matrix(work, work.required(0)).get(work.long(1), work.long(2))),
  matrix_multiply: multiply,
  matrix_free: (work) => work.freeThrough((matrix) => new Matrix(work, matrix).free()),
};
