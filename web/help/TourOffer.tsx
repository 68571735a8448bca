import { Button, CloseButton } from "../ui/Button.tsx";
import "./help.css";
import { endTour, startTour, useTour } from "./tour.ts";

export function TourOffer() {
  if (!useTour((state) => state.isOffered)) return null;
  return (
    <div className="row tour-offer">
      <p className="grow">New here? It takes a minute.</p>
      <Button small onClick={startTour}>
        Take the tour
      </Button>
      <CloseButton label="No tour, thanks" onClick={endTour} />
    </div>
  );
}
