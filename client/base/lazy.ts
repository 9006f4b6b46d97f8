/** Something that is loaded and made when it is first needed. */
export class Lazy<T> {
  /** This is undefined until the first call of `get`. */
  started: Promise<T> | undefined;

  constructor(private readonly create: () => Promise<T>) {}

  get(): Promise<T> {
    return (this.started ??= this.create());
  }
}
