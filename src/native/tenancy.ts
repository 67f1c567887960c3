import type { Addon, Tenant } from "./addon.js";

// Finalizers do not run during a synchronous loop, so the addon cannot wait for them to let go of dead patterns.
// It holds a bounded number of patterns instead, and one that was evicted is simply bound again.
const MAX_TENANTS = 1024;
const MAX_BYTES = 64 * 2 ** 20;

export function admit(addon: Addon, tenant: Tenant, tables: readonly unknown[], derivedBytes = 0): void {
  const { tenants } = addon;
  const borrowed = tables.reduce<number>((sum, table) => sum + (ArrayBuffer.isView(table) ? table.byteLength : 0), 0);
  const bytes = borrowed + derivedBytes;
  if (tenant.index < 0) {
    const previous = tenants[addon.hand];
    if (previous !== undefined) evict(addon, previous);
    tenant.index = addon.hand;
    tenants[tenant.index] = tenant;
    addon.hand = (addon.hand + 1) % MAX_TENANTS;
  }
  addon.bytes += bytes - tenant.bytes;
  tenant.bytes = bytes;
  // The hand points at the oldest.
  for (let step = 0; addon.bytes - bytes > MAX_BYTES && step < MAX_TENANTS; step++) {
    const other = tenants[(addon.hand + step) % MAX_TENANTS];
    if (other !== undefined && other !== tenant) evict(addon, other);
  }
  addon.calls.bind(tenant.index, ...tables);
}

export function evict(addon: Addon, tenant: Tenant): void {
  if (tenant.index < 0) return;
  addon.calls.bind(tenant.index);
  addon.tenants[tenant.index] = undefined;
  addon.bytes -= tenant.bytes;
  tenant.bytes = 0;
  tenant.index = -1;
}
