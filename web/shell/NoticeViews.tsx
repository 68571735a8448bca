import { CircleAlert, Info, X } from "lucide-react";
import { useStorage } from "../storage/state.ts";
import { dismiss, useNotices } from "./notices.ts";

export function Notices() {
  const notices = useNotices((state) => state.notices);
  return (
    <div className="notices" aria-live="polite">
      {notices.map((notice) => (
        <div
          key={notice.text}
          className={`floating notice ${notice.tone}`}
          role={notice.tone === "error" ? "alert" : "status"}
        >
          {notice.tone === "error" ? <CircleAlert size={16} /> : <Info size={16} />}
          <p className="grow">{notice.text}</p>
          {notice.action && (
            <button type="button" className="button small" onClick={notice.action.run}>
              {notice.action.label}
            </button>
          )}
          <button
            type="button"
            className="button quiet small icon"
            aria-label="Dismiss"
            onClick={() => dismiss(notice)}
          >
            <X size={14} />
          </button>
        </div>
      ))}
    </div>
  );
}

export function SavingTrouble() {
  const trouble = useStorage((state) => state.trouble);
  if (trouble === null) return null;
  return (
    <div className="trouble row" role="alert">
      <CircleAlert size={16} />
      <p className="grow">{trouble.text}</p>
      {trouble.actions.map(({ label, run }) => (
        <button key={label} type="button" className="button small" onClick={run}>
          {label}
        </button>
      ))}
    </div>
  );
}
