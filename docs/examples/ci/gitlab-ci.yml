# A GitLab job for a runner that has mgcftest installed and is cabled to the gateway.
# The repository has the three files in lab/. known-failures.txt may be empty.
conformance:
  tags: [mgcf-lab]
  # One run at a time has the gateway's circuits.
  resource_group: gateway
  script:
    - mgcftest run --pics lab/pics.json --pixit lab/pixit.json --where 'PICS 6.2.1/5' --expect lab/known-failures.txt --out results
  artifacts:
    when: always
    expose_as: Conformance report
    paths: [results/report.html, results/]
    reports:
      junit: results/junit.xml
