import { CircleAlert, Info, TriangleAlert } from "lucide-react";
import { Button, CloseButton } from "../ui/Button.tsx";
import { dismiss, type Notice, useNotices } from "./notices.ts";

const ICONS = {
  info: <Info size={16} color="var(--select)" />,
  warning: <TriangleAlert size={16} color="var(--warning)" />,
  error: <CircleAlert size={16} color="var(--danger)" />,
};

export function NoticeBody({ notice: { tone, text, action }, onDismiss }: { notice: Notice; onDismiss(): void }) {
  return (
    <>
      {ICONS[tone]}
      <p className="grow">{text}</p>
      {action && (
        <Button small onClick={action.run}>
          {action.label}
        </Button>
      )}
      <CloseButton label="Dismiss" onClick={onDismiss} />
    </>
  );
}

export function Notices() {
  const notices = useNotices((state) => state.notices);
  return (
    <div className="notices" aria-live="polite">
      {notices.map((notice) => (
        <div
          key={notice.text}
          className={`floating row notice ${notice.tone}`}
          role={notice.tone === "error" ? "alert" : "status"}
        >
          <NoticeBody notice={notice} onDismiss={() => dismiss(notice)} />
        </div>
      ))}
    </div>
  );
}
