import { create } from "zustand";
import { preferences } from "../storage/preferences.ts";

/** `step` is null while the tour is not on. It is offered until it has been taken or turned down. */
export const useTour = create<{ step: number | null; isOffered: boolean }>(() => ({
  step: null,
  isOffered: preferences.getItem("tour") === null,
}));

export function goToStep(step: number | null): void {
  preferences.setItem("tour", "seen");
  useTour.setState({ step, isOffered: false });
}

export const startTour = () => goToStep(0);
export const endTour = () => goToStep(null);
