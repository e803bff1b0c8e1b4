/** Runs a command over a folder, or over a survey that is larger than memory. Internal. */
package org.quatsig.fiji.batch;
