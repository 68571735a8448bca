import "./help.css";
import { X } from "lucide-react";
import { endTour, startTour, useTour } from "./tour.ts";

export function TourOffer() {
  if (!useTour((state) => state.isOffered)) return null;
  return (
    <div className="row tour-offer">
      <p className="grow">New here? It takes a minute.</p>
      <button type="button" className="button small" onClick={startTour}>
        Take the tour
      </button>
      <button type="button" className="button quiet small icon" aria-label="No tour, thanks" onClick={endTour}>
        <X size={14} />
      </button>
    </div>
  );
}
