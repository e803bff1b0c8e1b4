package org.quatsig.fiji.batch.internal.steps;

import java.io.File;
import java.io.Serializable;
import org.quatsig.seismic.Encoding;

/** The options of a batch as values that can be sent to a worker. {@code Batch} describes them. */
public final class BatchRequest implements Serializable {
  private static final long serialVersionUID = 1L;

  public String command = "none";
  public String options = "";
  public String pattern = "*";
  public String type = "";
  public String result = "";
  public String importOptions = "";
  public Encoding format = Encoding.AUTO;
  public boolean splitChannels;
  public String lines = "";
  public String part = "1/1";
  public int chunk;
  public int chunkTraces;
  public int overlap = -1;
  public int memory;
  public boolean resume;

  private final File startFolder = workingFolder();

  private static File workingFolder() {
    return new File("").getAbsoluteFile();
  }

  /** The file that a path meant where the batch was started. A worker starts in another folder. */
  public File resolve(File file) {
    return file.isAbsolute() || startFolder.equals(workingFolder())
        ? file
        : new File(startFolder, file.getPath());
  }
}
