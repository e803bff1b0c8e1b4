/** The command that a batch runs, and the images that it is given. It may change. */
package org.quatsig.fiji.batch.internal.steps;
