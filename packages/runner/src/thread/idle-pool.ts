/** Threads that wait for their next job. The one unused for longest goes when there are too many. */
export class IdlePool<Item extends { readonly key: string; destroy(): void }> {
  private readonly items: Item[] = [];

  constructor(private readonly maxSize: number) {}

  take(key: string): Item | undefined {
    const index = this.items.findLastIndex((item) => item.key === key);
    return index < 0 ? undefined : this.items.splice(index, 1)[0];
  }

  keep(item: Item): void {
    this.items.push(item);
    if (this.items.length > this.maxSize) this.items.shift()?.destroy();
  }
}
