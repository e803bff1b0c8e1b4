package org.quatsig.spark;

import java.io.Serializable;
import java.util.List;

/** What a task sends back to the driver. */
final class TaskOutcome<R extends Serializable> implements Serializable {
  private static final long serialVersionUID = 1L;

  final int index;
  final R result;
  final List<String> messages;

  TaskOutcome(int index, R result, List<String> messages) {
    this.index = index;
    this.result = result;
    this.messages = messages;
  }
}
