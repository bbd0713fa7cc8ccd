import { Link } from "@fluentui/react-components";
import { Component, type ReactNode } from "react";
import { Notice } from "./outcome";

interface State {
  readonly failure: string | null;
}

/** Keeps a fault in one view from blanking the whole pane, which in Excel could only be mended by a restart. */
export class Guard extends Component<{ readonly children: ReactNode }, State> {
  override state: State = { failure: null };

  static getDerivedStateFromError(error: unknown): State {
    return { failure: String(error) };
  }

  override render(): ReactNode {
    if (this.state.failure === null) return this.props.children;
    return (
      <Notice intent="error">
        This view failed unexpectedly ({this.state.failure}). Your workbook is unchanged.{" "}
        <Link onClick={() => this.setState({ failure: null })}>Try again</Link>
      </Notice>
    );
  }
}
