/** Where the tasks of a batch run, and what the user hears of them. It may change. */
package org.quatsig.fiji.batch.internal.engine;
