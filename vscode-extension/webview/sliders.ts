import type { Parameter } from '../src/server/protocol';
import { element } from './elements';

interface SliderListener {
  /** Without a value, the slider is back at the text's. */
  onMove(name: string, value?: number): void;
  onWrite(name: string, value: number): void;
}

const notches = 300;

/** One row for each parameter. A row is kept while its parameter is, so that a drag survives a redraw. */
export class Sliders {
  private rows = new Map<string, Row>();

  constructor(
    private readonly container: HTMLElement,
    private readonly listener: SliderListener,
  ) {}

  show(parameters: Parameter[], moved: Record<string, number>): void {
    if (parameters.map(({ name }) => name).join() !== [...this.rows.keys()].join()) {
      this.rows = new Map(parameters.map(({ name }) => [name, new Row(name, this.listener)]));
      this.container.replaceChildren(...[...this.rows.values()].map(({ root }) => root));
    }
    const values = new Map(Object.entries(moved));
    for (const parameter of parameters) {
      this.rows.get(parameter.name)?.show(parameter, values.get(parameter.name));
    }
  }
}

class Row {
  readonly root: HTMLElement;
  private readonly slider: HTMLInputElement;
  private readonly number: HTMLInputElement;
  private readonly actions: HTMLElement;

  constructor(name: string, listener: SliderListener) {
    this.slider = element('input', { type: 'range', ariaLabel: name });
    this.number = element('input', { type: 'number', step: 'any', ariaLabel: `Value of ${name}` });
    const write = element('button', { ariaLabel: `Write ${name}`, title: 'Put this value in the model' }, 'Write');
    const reset = element('button', { ariaLabel: `Reset ${name}`, title: "Back to the model's value" }, '↺');
    this.actions = element('span', { className: 'actions' }, write, reset);
    this.root = element(
      'div',
      { className: 'slider' },
      element('span', { className: 'name' }, name),
      this.slider,
      this.number,
      this.actions,
    );

    this.slider.addEventListener('input', () => {
      const { valueAsNumber, min, max } = this.slider;
      const short = Number(
        valueAsNumber.toPrecision(Math.max(3, digitsToResolve(valueAsNumber, Number(this.slider.step)))),
      );
      listener.onMove(name, Math.max(Number(min), Math.min(Number(max), short)));
    });
    this.number.addEventListener('change', () => {
      listener.onMove(name, Number.isFinite(this.number.valueAsNumber) ? this.number.valueAsNumber : undefined);
    });
    write.addEventListener('click', () => {
      listener.onWrite(name, this.number.valueAsNumber);
    });
    reset.addEventListener('click', () => {
      listener.onMove(name);
    });
  }

  show({ description, value, range }: Parameter, moved?: number): void {
    const [min, max] = range ?? (value === 0 ? [0, 1] : [Math.min(0, 3 * value), Math.max(0, 3 * value)]);
    const ends = { min: String(min), max: String(max), step: String((max - min) / notches) };
    Object.assign(this.slider, ends);
    if (moved === undefined || document.activeElement !== this.slider) {
      this.slider.valueAsNumber = moved ?? value;
    }
    if (document.activeElement !== this.number) {
      this.number.value = String(moved ?? Number(value.toPrecision(6)));
    }
    this.root.title = description;
    this.root.classList.toggle('moved', moved !== undefined);
    this.actions.inert = moved === undefined;
  }
}

function digitsToResolve(value: number, step: number): number {
  return value === 0 ? 1 : Math.min(15, Math.ceil(Math.log10(Math.abs(value) / step)));
}
