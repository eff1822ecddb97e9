project.name: sample

# sdkgen downloads nothing: the repository is already in repos/.
repository.core:
    type: git
