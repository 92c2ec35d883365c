import type { Failure } from '@shared/errors';
import type { Outcome } from '@shared/records';

export interface Alert {
  title: string;
  failure: Failure;
}

/** Failures that have no control to stand beside. */
class Alerts {
  shown = $state.raw<Alert[]>([]);

  /** The outcome's value; or undefined, with an alert unless the user cancelled. */
  unwrap<Value>(title: string, outcome: Outcome<Value>): Value | undefined {
    if (outcome.ok) return outcome.value;
    if (outcome.failure.kind !== 'cancelled') this.add(title, outcome.failure);
    return undefined;
  }

  add(title: string, failure: Failure): void {
    this.shown = [...this.shown.filter((alert) => alert.title !== title), { title, failure }];
  }

  dismiss(alert: Alert): void {
    this.shown = this.shown.filter((other) => other !== alert);
  }

  clear(): void {
    this.shown = [];
  }
}

export const alerts = new Alerts();
