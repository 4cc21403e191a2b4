// The forest R in the paper's pred, thread and depth arrays. Its trees all hang from the ground, each by its
// root's intensity or by an artificial, so one thread runs through them all in preorder.

export const NONE = -1;

export class Forest {
  readonly pred: Int32Array;
  readonly thread: Int32Array;
  readonly depth: Int32Array;
  /** The inverse of `thread`, which spares delete_arc its search. */
  readonly before: Int32Array;
  /** The element between a node and its predecessor. */
  readonly element: Int32Array;
  /** 1 if that element points towards the predecessor, −1 if away. */
  readonly up: Int8Array;
  /** The first `detachedCount` are the nodes that deleteArc cut off, in their preorder at the time. */
  readonly detached: Int32Array;
  detachedCount = 0;

  constructor(readonly ground: number) {
    [this.pred, this.thread, this.depth, this.before, this.element, this.detached] = Array.from(
      { length: 6 },
      () => new Int32Array(ground + 1),
    );
    this.up = new Int8Array(ground + 1);
    this.pred[ground] = NONE;
  }

  /** Sets thread and depth from pred. In `order`, every node comes after its predecessor. */
  rethread(order: Iterable<number>): void {
    this.link(this.ground, this.ground);
    for (const node of order) {
      const parent = this.pred[node];
      this.depth[node] = this.depth[parent] + 1;
      this.link(node, this.thread[parent]);
      this.link(parent, node);
    }
  }

  isBelow(node: number, top: number): boolean {
    const { pred, depth } = this;
    while (depth[node] > depth[top]) node = pred[node];
    return node === top;
  }

  /** The paper's delete_arc: the subtree of `top` becomes a tree of its own. Its depths keep only their differences. */
  deleteArc(top: number): void {
    const { thread, depth, detached } = this;
    const level = depth[top];
    let count = 0;
    let node = top;
    do {
      detached[count++] = node;
      node = thread[node];
    } while (depth[node] > level);
    this.detachedCount = count;
    this.link(this.before[top], node);
    this.link(detached[count - 1], top);
    this.pred[top] = NONE;
  }

  /** Makes `root` the root of the detached tree, by turning round the path from it to the old root. */
  reroot(root: number, rootDepth = 0): void {
    const { pred, depth, element, up, detached, detachedCount } = this;
    // detached[low..high) is the part that is already in its new place, and `last` ends its thread.
    let low = detached.indexOf(root);
    let high = low;
    let last = NONE;
    let child = NONE;
    let childElement = NONE;
    let childUp = 0;
    for (let node = root, newDepth = rootDepth; node !== NONE; newDepth++) {
      const level = depth[node];
      let first = low;
      while (detached[first] !== node) first--;
      let end = Math.max(high, first + 1);
      while (end < detachedCount && depth[detached[end]] > level) end++;
      last = this.append(last, first, low, newDepth - level);
      last = this.append(last, high, end, newDepth - level);
      low = first;
      high = end;

      const parent = pred[node];
      const ownElement = element[node];
      const ownUp = up[node];
      pred[node] = child;
      element[node] = childElement;
      up[node] = -childUp;
      child = node;
      childElement = ownElement;
      childUp = ownUp;
      node = parent;
    }
    this.link(last, root);
  }

  /** The paper's insert_arc: hangs the detached tree, by its root, below `parent`. */
  insertArc(parent: number, root: number, element: number, up: number): void {
    this.deepen(0, this.detachedCount, this.depth[parent] - this.depth[root] + 1);
    this.link(this.before[root], this.thread[parent]);
    this.link(parent, root);
    this.pred[root] = parent;
    this.element[root] = element;
    this.up[root] = up;
  }

  /** Threads detached[from..to) after `last`, and returns the new end. */
  private append(last: number, from: number, to: number, deeper: number): number {
    if (from === to) return last;
    if (last !== NONE) this.link(last, this.detached[from]);
    this.deepen(from, to, deeper);
    return this.detached[to - 1];
  }

  private deepen(from: number, to: number, by: number): void {
    const { depth, detached } = this;
    if (by !== 0) for (let at = from; at < to; at++) depth[detached[at]] += by;
  }

  private link(node: number, next: number): void {
    this.thread[node] = next;
    this.before[next] = node;
  }
}
