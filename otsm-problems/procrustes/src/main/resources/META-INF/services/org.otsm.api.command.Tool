org.otsm.procrustes.command.AlignTool
