import { Component, type ReactNode } from "react";
import { messageOf } from "../../runtime/problem.ts";
import { useDocument } from "../document/store.ts";
import { Button } from "../ui/Button.tsx";

/** Keeps a crash inside its panel. */
export class PanelBoundary extends Component<{ children: ReactNode }, { failure: string | null }> {
  override state = { failure: null };

  static getDerivedStateFromError(thrown: unknown) {
    return { failure: messageOf(thrown) };
  }

  private stopListening = () => {};

  /** What broke it is most likely in the graph or the selection, so any change of those is worth another try. */
  override componentDidMount() {
    this.stopListening = useDocument.subscribe((now, before) => {
      if (this.state.failure !== null && now.present !== before.present) this.setState({ failure: null });
    });
  }

  override componentWillUnmount() {
    this.stopListening();
  }

  override render() {
    if (this.state.failure === null) return this.props.children;
    return (
      <div className="empty" role="alert">
        <p>This panel broke down. Your graph is not affected.</p>
        <code>{this.state.failure}</code>
        <Button onClick={() => this.setState({ failure: null })}>Try again</Button>
      </div>
    );
  }
}
