import { withPlayback } from "../run/with-playback.tsx";

export const FloatingNumbers = withPlayback(async () => (await import("./CombatEffects.tsx")).FloatingNumbers);
export const Projectiles = withPlayback(async () => (await import("./CombatEffects.tsx")).Projectiles);
export const Banners = withPlayback(async () => (await import("./Overlay.tsx")).Banners);
export const WorldMarks = withPlayback(async () => (await import("./Overlay.tsx")).WorldMarks);
export const NavigationLayer = withPlayback(async () => (await import("./NavigationLayer.tsx")).NavigationLayer);
export const NavigationStatus = withPlayback(async () => (await import("./NavigationLayer.tsx")).NavigationStatus);
