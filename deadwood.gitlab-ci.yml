# Deadwood for GitLab CI. See docs/gitlab.md for the two variables that it needs.
.deadwood:
  stage: test
  image: node:24
  needs: []
  variables:
    GIT_DEPTH: 1
    DEADWOOD_DIRECTORY: .
  cache:
    key: deadwood
    paths: [.deadwood-cache]
    when: always
  before_script:
    # Outside the project, so that its own packages and npm settings play no part.
    - mkdir -p /tmp/deadwood
    - (cd /tmp/deadwood && npm install --no-audit --no-fund "${DEADWOOD_PACKAGE:?Set it to the git URL or tarball of Deadwood}")
    - export PATH="/tmp/deadwood/node_modules/.bin:$PATH"
  artifacts:
    when: always
    reports:
      codequality: gl-code-quality-report.json

deadwood:
  extends: .deadwood
  rules:
    - if: $CI_PIPELINE_SOURCE == "merge_request_event"
  # One job at a time writes to a merge request.
  resource_group: deadwood-$CI_MERGE_REQUEST_IID
  script:
    - >-
      deadwood review "$DEADWOOD_DIRECTORY" --publish gitlab
      --cache-dir "$CI_PROJECT_DIR/.deadwood-cache"
      --format codeclimate --output "$CI_PROJECT_DIR/gl-code-quality-report.json"

# The report that merge requests are compared with. What is already on the branch fails nothing.
deadwood-default-branch:
  extends: .deadwood
  rules:
    - if: $CI_COMMIT_BRANCH == $CI_DEFAULT_BRANCH
  script:
    - >-
      deadwood scan "$DEADWOOD_DIRECTORY" --ref HEAD
      --cache-dir "$CI_PROJECT_DIR/.deadwood-cache"
      --format codeclimate --output "$CI_PROJECT_DIR/gl-code-quality-report.json"
      || [ $? -eq 1 ]
