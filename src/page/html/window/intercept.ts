type Interceptor = (call: (...values: unknown[]) => unknown, values: unknown[], self: unknown) => unknown;

/** Sends every call of a method through `interceptor`, which reaches the real method with `call`. */
export function intercept(owner: object, name: string, interceptor: Interceptor): void {
  const apply = (target: () => unknown, self: unknown, values: unknown[]): unknown =>
    interceptor((...given) => Reflect.apply(target, self, given), values, self);
  Reflect.set(owner, name, new Proxy(Reflect.get(owner, name), { apply }));
}
