import { ofRun } from "../run/of-run.tsx";

export const Floats = ofRun(async () => (await import("./Blows.tsx")).Floats);
export const Projectiles = ofRun(async () => (await import("./Blows.tsx")).Projectiles);
export const Banners = ofRun(async () => (await import("./Overlay.tsx")).Banners);
export const Drawings = ofRun(async () => (await import("./Overlay.tsx")).Drawings);
export const Travel = ofRun(async () => (await import("./Travel.tsx")).Travel);
export const TravelStatus = ofRun(async () => (await import("./Travel.tsx")).TravelStatus);
