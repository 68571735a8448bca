/** Nodes that are the same in both tools, by BehaviorTree.CPP's name. An export takes the first for a type. */
export const NODE_TYPES = new Map([
  ["Sequence", "sequence"],
  ["Fallback", "fallback"],
  ["ReactiveSequence", "reactiveSequence"],
  ["ReactiveFallback", "priority"],
  ["SequenceWithMemory", "memorySequence"],
  ["SequenceStar", "memorySequence"],
  ["IfThenElse", "ifElse"],
  ["WhileDoElse", "whileElse"],
  ["Inverter", "invert"],
  ["ForceSuccess", "succeed"],
  ["ForceFailure", "fail"],
  ["KeepRunningUntilFailure", "untilFailure"],
  ["Parallel", "parallel"],
  ["Repeat", "repeat"],
  ["RetryUntilSuccessful", "retry"],
  ["RetryUntilSuccesful", "retry"],
  ["Timeout", "timeout"],
  ["Delay", "delay"],
  ["Sleep", "wait"],
]);

/** By type and parameter: its ports, the one of version 4 first. */
export const PORTS: Record<string, Record<string, string[]>> = {
  parallel: {
    success: ["success_count", "success_threshold", "threshold"],
    failure: ["failure_count", "failure_threshold"],
  },
  repeat: { times: ["num_cycles"] },
  retry: { attempts: ["num_attempts"] },
  timeout: { seconds: ["msec"] },
  delay: { seconds: ["delay_msec"] },
  wait: { seconds: ["msec"] },
};

/** Those that go on past a child that fails. The others go on past one that succeeds, if past any. */
export const continuesOnFailure = (type: string) => type === "fallback" || type === "priority";

export const TOOL = "btcpp";
/** Under this key an unbound node keeps the name of its element, if that is not its own. */
export const ELEMENT = "#element";
